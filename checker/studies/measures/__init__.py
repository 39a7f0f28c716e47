"""The cheapest combination of measures that complies (Suddle, "Economisch criterium")."""

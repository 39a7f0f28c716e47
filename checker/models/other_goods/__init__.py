"""The route comparison for all five classes of dangerous goods (TNO-MEP P 96/006, §2 and §4)."""

"""Road-tunnel safety permits: from one case file to a signed dossier."""

"""The comparison of a tunnel route with its diversion (TNO 90-027; TNO-MEP P 96/006)."""

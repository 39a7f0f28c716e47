"""Exact confidence limits for a probability (TNO 93-053, bijlage 1)."""

LEVEL = 0.95


def binomial_limits(events: int, trials: int) -> tuple[float, float]:
    """Clopper and Pearson's two-sided limits. The report writes them with the F distribution."""
    from scipy.special import betaincinv

    tail = (1 - LEVEL) / 2
    low = betaincinv(events, trials - events + 1, tail) if events else 0.0
    high = betaincinv(events + 1, trials - events, 1 - tail) if events < trials else 1.0
    return float(low), float(high)

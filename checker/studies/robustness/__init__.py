"""Which inputs matter most, and how far each can move before the outcome changes (TNO-MEP P 96/006, §2.4)."""

"""What changed since an earlier assessment, why the risk moved, and what comes next."""

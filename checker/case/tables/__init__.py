"""Tables that a case names. Each is resolved into plain fields on loading, so that the case stands alone."""

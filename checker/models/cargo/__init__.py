"""May this load pass a tunnel of this category?"""

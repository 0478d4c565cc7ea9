"""Which editions are due, who renders them, and how they reach the disk whole."""

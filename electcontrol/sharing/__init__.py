"""Data and a question, kept as a session file or packed into a link."""

"""From bytes to text and tables, before any shape is known."""

"""What the pages share: the router, each visitor's state, widgets, and watching a solve."""

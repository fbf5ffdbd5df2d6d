"""Published figures beside ours. The tests assert them; `python -m validation` writes the page."""

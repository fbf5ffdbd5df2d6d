"""The task panel, and the dialogs of the design helpers and analyses."""

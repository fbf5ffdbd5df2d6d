"""The dialogs of the design helpers and the studies."""

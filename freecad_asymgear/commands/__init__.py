"""The commands of the menu and toolbars."""

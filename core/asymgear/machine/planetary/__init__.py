"""What a set with planets adds: their spacing, the carrier and its covers."""

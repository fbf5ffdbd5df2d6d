"""What a machine carries: load cases, and the speeds, torques and forces of each."""

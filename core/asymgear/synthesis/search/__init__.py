"""The search for the smallest reducer that meets a duty."""

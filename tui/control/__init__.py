"""Moving a timeline in slices, so that the screen always answers."""

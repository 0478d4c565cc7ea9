"""The engine's arrays as pandas frames: positions, rise and set, events, darkness, visibility."""

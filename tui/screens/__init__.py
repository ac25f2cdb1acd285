"""The screens: start, stepper, side by side, settings and help."""

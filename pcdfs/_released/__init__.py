"""What earlier releases promised, kept working."""

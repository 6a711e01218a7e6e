"""The compiled searches, and the questions that they answer."""

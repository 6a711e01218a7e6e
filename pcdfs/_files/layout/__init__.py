"""Working out an edge list's delimiter, header and end columns."""

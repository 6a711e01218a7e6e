"""Every maximal clique, lazily."""

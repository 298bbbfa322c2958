"""Reading .xlsx files that nobody vouches for."""

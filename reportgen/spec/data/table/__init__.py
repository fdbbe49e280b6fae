"""Find a file's table, and account for each of its columns, rows and cells."""

"""HTML to an archival PDF, through WeasyPrint."""

"""Results for people: tables, figures, CSV and the HTML report."""

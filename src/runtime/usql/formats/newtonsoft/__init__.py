"""Json.NET."""

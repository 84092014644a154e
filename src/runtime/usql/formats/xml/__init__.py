"""System.Xml and XLinq."""

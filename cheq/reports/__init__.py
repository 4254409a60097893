"""The HE4 compliance report: drafts, issued reports and their verification."""

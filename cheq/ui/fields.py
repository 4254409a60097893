"""Django form fields, for the forms that no schema defines (the admin's)."""

import math
from typing import Any

from django import forms

from cheq.ui.numbers import NumberError, format_input, parse_number


class NumberField(forms.FloatField):
    """A float read by :func:`cheq.ui.numbers.parse_number`. Django's own reads ``1.500`` as 1.5."""

    def __init__(self, *, thousands: bool = False, **kwargs: Any) -> None:
        self.thousands = thousands
        kwargs.setdefault("widget", forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"}))
        super().__init__(**kwargs)

    def prepare_value(self, value: Any) -> Any:
        return format_input(value, thousands=self.thousands) if isinstance(value, int | float) else value

    def to_python(self, value: Any) -> Any:
        if value is None or not str(value).strip():
            return None
        if isinstance(value, int | float):
            return float(value)
        low = -math.inf if self.min_value is None else self.min_value
        high = math.inf if self.max_value is None else self.max_value
        try:
            return parse_number(value, low=low, high=high, thousands=self.thousands)  # type: ignore[arg-type]
        except NumberError as error:
            raise forms.ValidationError(str(error), code="invalid") from error

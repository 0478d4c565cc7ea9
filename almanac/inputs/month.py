"""A calendar month."""

import datetime as dt
import re
from dataclasses import dataclass

from almanac.engine.calendar import out_of_range
from almanac.engine.constants import FIRST_YEAR, LAST_YEAR
from almanac.errors import InputError


@dataclass(frozen=True, order=True)
class Month:
    year: int
    number: int

    @classmethod
    def parse(cls, text: "str | Month") -> "Month":
        match = re.fullmatch(r"\s*(\d{4})[-/.](0?[1-9]|1[0-2])\s*", str(text))
        if not match:
            raise InputError(f'"{text}" is not a month. Write the year and the month, as in 2027-01.')
        if not FIRST_YEAR <= int(match[1]) <= LAST_YEAR:
            raise out_of_range(text)
        return cls(int(match[1]), int(match[2]))

    @classmethod
    def of(cls, date: dt.date) -> "Month":
        return cls(date.year, date.month)

    def __str__(self) -> str:
        return f"{self.year}-{self.number:02}"

    def __add__(self, months: int) -> "Month":
        year, index = divmod(12 * self.year + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def through(self, last: "Month") -> list["Month"]:
        return [self + n for n in range(12 * (last.year - self.year) + last.number - self.number + 1)]

    @property
    def first(self) -> dt.date:
        return dt.date(self.year, self.number, 1)

    @property
    def last(self) -> dt.date:
        return (self + 1).first - dt.timedelta(days=1)

    @property
    def middle(self) -> dt.date:
        return self.first.replace(day=15)

    @property
    def dates(self) -> list[dt.date]:
        return [self.first.replace(day=day) for day in range(1, self.last.day + 1)]

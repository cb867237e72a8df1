"""What a failing disk does to a library."""

from takes import query

PAGE = 4096


def overwrite(path, at, content):
    with open(path, "r+b") as file:
        file.seek(at)
        file.write(content)


def damage_sound(library, original):
    """A few bytes inside the stored copy of the file `original`."""
    overwrite(library, library.read_bytes().index(original.read_bytes()[20000:20040]), b"damage")


def first_page_of(library, name):
    rows = query(library, "SELECT rootpage FROM sqlite_schema WHERE name = ?", name)
    return rows[0]["rootpage"] if rows else 1


def zero_page(library, number):
    overwrite(library, (number - 1) * PAGE, bytes(PAGE))

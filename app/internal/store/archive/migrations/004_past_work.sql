-- Work that a lab did before it had this archive. It stands apart from the jobs, so it can never be signed, numbered,
-- listed as waiting or entered in the register.
CREATE TABLE past_work (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    client TEXT NOT NULL,
    tank_no TEXT NOT NULL,
    work_date TEXT NOT NULL,
    certificate_no TEXT NOT NULL,
    book TEXT NOT NULL,
    book_digest TEXT NOT NULL,
    readings TEXT NOT NULL,
    has_table INTEGER NOT NULL,
    name TEXT NOT NULL UNIQUE,
    content BLOB NOT NULL,
    UNIQUE (readings, tank_no, work_date)
);

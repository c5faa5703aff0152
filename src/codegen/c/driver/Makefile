# Builds `repair`, which reads a fail file and prints a line of JSON for each die.
# A tester program needs only repair.c, the files that it includes, and repair.h.

CFLAGS ?= -O3
STRICT = -std=c99 -Wall -Wextra -pedantic
SOURCES = repair.c main.c driver_csv.c driver_json.c driver_lot.c driver_reader.c driver_results.c

repair: $(SOURCES) *.h
	$(CC) $(STRICT) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(SOURCES)

clean:
	rm -f repair

.PHONY: clean

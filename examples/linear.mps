* A workshop. Sanding takes from 34 to 44 hours, and there is a market for six benches.
NAME          WORKSHOP
OBJSENSE
    MAX
ROWS
 N  profit
 L  sawing
 L  sanding
COLUMNS
    stools    profit            30   sawing             2
    stools    sanding            3
    benches   profit            70   sawing             5
    benches   sanding            4
RHS
    hours     sawing            41   sanding           44
RANGES
    hours     sanding           10
BOUNDS
 UP market    benches            6
ENDATA

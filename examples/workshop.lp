\ A workshop plans a week. Each product needs its line set up before any of it
\ can be made, and wood, labour and finishing time are limited.
Maximize
 profit: 70 tables + 29 chairs + 52 shelves + 95 desks
   - 400 setup_tables - 150 setup_chairs - 250 setup_shelves - 600 setup_desks
Subject To
 wood:      30 tables + 9 chairs + 22 shelves + 34 desks <= 1900
 labour:    4 tables + 2.5 chairs + 2 shelves + 7 desks <= 310
 finishing: 2 tables + chairs + 2.5 shelves + 3 desks <= 165
 sets:      chairs - 2 tables >= 0
 tables_line:  tables - 60 setup_tables <= 0
 chairs_line:  chairs - 120 setup_chairs <= 0
 shelves_line: shelves - 45 setup_shelves <= 0
 desks_line:   desks - 25 setup_desks <= 0
General
 tables chairs shelves desks
Binary
 setup_tables setup_chairs setup_shelves setup_desks
End

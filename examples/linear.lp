\ Two months of making and storing. A variable is 0 or more unless Bounds says otherwise.
Minimize
 cost: 12 make_may + 15 make_june + 1.5 store + 19 buy_june
Subject To
 orders_may:  make_may - store = 300
 orders_june: make_june + store + buy_june = 700
 hours_may:   0.5 make_may <= 240
 hours_june:  0.5 make_june <= 220
Bounds
 store <= 150
End

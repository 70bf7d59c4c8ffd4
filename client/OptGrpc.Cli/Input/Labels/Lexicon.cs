using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Labels;

/// <summary>Every word that the reader knows, but for units. <see cref="Term"/> explains the patterns.</summary>
internal static class Lexicon
{
    private const string Period = "daily weekly monthly annual yearly total";
    private const string Amount = "unit ton tonne pallet case load amount quantity";
    private const string Scope = "grand class overall weighted exam row column current";
    private const string Marks = "grade, mark, score, point";
    private const string Sums = "total, subtotal, sub total, sum";
    private const string Statistics =
        $"{Sums}, average, mean, median, highest, lowest, stdev, stddev, std dev, st dev, standard dev";
    private const string MarksAndWeights = $"{Scope} [weight, weighting, out of, pass mark, class min, class max];"
        + $"{Scope} [min, max, full, possible][{Marks}]; {Scope} [mark, point][possible, available];"
        + $"{Scope} [{Statistics}][weight]";
    private const string Charges = "rate, toll, fee, charge, surcharge, duty, tax, tariff, discount, penalty";
    private const string Losses = "loss, yield, waste, wastage, shrinkage, spoilage";

    // Roles that only the user gives.
    public static readonly Term Ignore = new("Ignore", ""), Data = new("Data", "");

    // Labels of lanes and places.
    public static readonly Term Supply = new("Supply", Plain("supply"), $"{Period} max available plant factory "
        + $"production source origin {Amount} [supply, capacity, available, output, inventory, limit, stock, on hand] "
        + "available; [supply, capacity][at, by, of, from] *")
    { Signs = Signs.AtMost };
    public static readonly Term Demand = new("Demand", Plain("demand"), $"{Period} min customer market store "
        + $"destination {Amount} [demand, demanded, required, requirement, need, needed, order]; [demand, "
        + "requirement][at, by, of, for] *")
    { Signs = Signs.Equal };
    public static readonly Term Balance = new("Balance", "required [supply/demand, demand/supply, supply or demand, "
        + "supply demand, net supply, net demand]", "node flow [balance]; [required net][flow, outflow, inflow]")
    { Signs = Signs.Equal };
    public static readonly Term From =
        new("From", "ship [from, origin, source, tail, start]", "[from, origin, source] *");
    public static readonly Term To =
        new("To", "ship [to, destination, head, target, sink, end]", "[to, destination] *");
    public static readonly Term LaneCost = new("Cost", "unit shipping transport transportation freight lane delivery "
        + "[cost]", "unit [price, rate, tariff, freight, value]; distance, mile, km, time, hour, minute");
    public static readonly Term LaneProfit = new("Profit", "unit [profit, margin, contribution, revenue]");
    public static readonly Term MinFlow =
        new("Min", Plain("min"), "min flow, lb; [lower] bound limit") { Signs = Signs.AtLeast };
    public static readonly Term Capacity = new("Capacity", "lane arc [cap, capacity]", $"{Plain("max")}; max flow, "
        + "limit, ub; [upper] bound limit")
    { Signs = Signs.AtMost };
    public static readonly Term MinSupply = new("Min supply", "min supply, min production, min output");
    public static readonly Term SupplyCost =
        new("Supply cost", "unit [supply, production, purchase, manufacturing][cost, price]");
    public static readonly Term Throughput =
        new("Throughput", "max [throughput, through put, thruput] limit capacity");
    public static readonly Term ShortageCost =
        new("Shortage cost", "[shortage, shortfall, penalty, stockout, stock out, unmet demand] cost penalty");

    // Labels of blends.
    public static readonly Term Profit = new("Profit", Plain("profit"),
        "unit net gross profit [profit, margin, contribution] margin; [objective] coefficient");
    public static readonly Term Price = new("Price", "", "unit selling sale [price, revenue]");
    public static readonly Term MakingCost = new("Cost", "", "unit variable production [cost]");
    public static readonly Term Stock = new("Stock", Plain("stock"), $"{Period} max resource hour time amount "
        + "quantity unit [available, capacity, limit, inventory, on hand, supply] hour resource amount quantity; "
        + "rhs, r h s, right hand side")
    { Signs = Signs.Equal };
    public static readonly Term MinMade = new("Min", Plain("min"), "[min] demand sale production unit output "
        + "required; lower bound, lower limit, at least, committed, contracted")
    { Signs = Signs.AtLeast };
    public static readonly Term MaxMade = new("Max", Plain("max"), "[max] demand sale production unit output; upper "
        + "bound, upper limit, at most; [market, sale, demand][limit, potential]")
    { Signs = Signs.AtMost };
    public static readonly Term MinOrMaxMade = new("Demand", "", $"{Period} [demand, order, forecast]");

    // Labels of recipes.
    public static readonly Term Cost = new("Cost", "unit purchase [cost, price]");
    public static readonly Term MinLevel = new("Min", Plain("min"), "[min] daily level content inclusion intake "
        + "nutrition nutrient value requirement required serving spec use; [lower] bound limit; at least; daily "
        + "[required, requirement, need, needed]")
    { Signs = Signs.AtLeast };
    public static readonly Term MaxLevel = new("Max", Plain("max"), "[max] daily level content inclusion intake "
        + "nutrition nutrient value allowed serving spec use available; [upper] bound limit; at most, limit, "
        + "inclusion limit, available, stock, in stock, on hand, inventory")
    { Signs = Signs.AtMost };
    public static readonly Term Batch = new("Batch", "[batch] size weight quantity");
    public static readonly Term KnownMix =
        new("Known mix", "[current, existing, present, final, optimal, resulting][mix, recipe, ration, formula, diet]");

    // Labels of gradebooks. The synonyms of Points may as well head the class's best or total marks.
    public static readonly Term MinWeight = new("Min", Plain("min")), MaxWeight = new("Max", Plain("max"));
    public static readonly Term Points = new("Points", "[mark, point, total][possible, available]; marked [out of]; "
        + $"[full, possible, perfect][{Marks}]; point, possible", $"[max, total][{Marks}]");
    public static readonly Term ClassFigures = new("Statistic", $"{MarksAndWeights}; student test, test student; * "
        + "[preview user, previewuser]", "* [max point, lateness, submission time, average, median, total, subtotal, "
        + "quartile, percentile]; * [weight, weighting] *; point, count, variance, range, mode, pass rate, target; "
        + $"[last, previous][year, term, semester]; [top, best, worst][{Marks}]; number no of [students] *");
    public static readonly Term FirstName = new("First name", "first name, firstname, given name, forename");
    public static readonly Term LastName = new("Last name", "last name, lastname, family name, surname");
    public static readonly Term Mark = new("Mark", Marks), Absent = new("Absent", "absent, abs, missing, n/a");
    public static readonly Term Month = new("Month", "jan, feb, mar, apr, may, jun, jul, aug, sep, sept, oct, nov, "
        + "dec, january, february, march, april, june, july, august, september, october, november, december");

    // Labels of choices and of what no kind can state, and what their cells say.
    public static readonly Term Integer = new("Integer", "is [integer, whole unit, whole number] only");
    public static readonly Term FixedCost = new("Fixed cost", $"{Period} [fixed cost, set up cost, setup cost]");
    public static readonly Term SingleSource = new("Single source", "single source, single sourced, single sourcing");
    public static readonly Term Status =
        new("Status", "is [status, active, open, enabled, available, allowed, in use]");
    public static readonly Term Direction = new("Direction", "direction, way, type");
    public static readonly Term TwoWay =
        new("Two-way", "[both, two way, twoway, bidirectional, undirected, reversible] *");
    public static readonly Term Yes = new("Yes", "yes, y, true, x, int, integer, whole");
    public static readonly Term No = new("No", "no, n, off, false; [closed, shut, inactive, disabled, blocked, "
        + "suspended, unavailable, not open, not active, not available, not allowed, not in, out of service, out of "
        + "use] *");
    public static readonly Term Unlimited = new("Unlimited", "inf, infinity, unlimited, no limit");
    public static readonly Term Separator = new("Product", "[product, item, sku, commodity, material, goods, grade, "
        + "week, month, quarter, year, period, scenario] id no name code");
    public static readonly Term Journey = new("Journey", "min max [day, hour, h, time, km, mile]");
    public static readonly Term AtLeast = new(">=", "g, ge, geq, e, eq, at least, min, exactly; [equal] to");
    public static readonly Term AtMost = new("<=", "l, le, leq, at most, max");

    // Labels of what people add to any table. Only known words may follow, so "Total Foods" stays a name.
    public static readonly Term Sum = new("Sum", "total, sum");
    public static readonly Term Summary = new("Total", $"{Scope} [{Statistics}] {Marks} cost profit revenue quantity "
        + "amount sent shipped received used made produced in out flow");
    public static readonly Term Extras = new("Extras", MarksAndWeights);
    public static readonly Term Computed = new("Used", "amount unit hour resource quantity total [used, sent, "
        + "shipped, received, delivered, consumed]; amount supplied, unit supplied, total supplied, lhs, left hand "
        + "side, sumproduct, inflow, outflow, in flow, out flow", "usage, slack, surplus, unused, left, leftover, "
        + "left over, remaining, actual, achieved, provided, supplied, level, result, check, status, variable, z, "
        + "quantity, amount, unit, net flow, net inflow, net outflow; total [weight, weighting]; [decision, "
        + "changing] variable cell; optimal [solution, production, mix, plan, flow, shipment] plan quantity; "
        + "[objective] function value; number no # of unit amount quantity pound kg [to make, to produce, to buy, to "
        + "use, to ship, to sell, made, produced, bought]; [number of] *");
    public static readonly Term Remarks = new("Notes", "note, comment, remark, description, type, category");
    public static readonly Term Unit = new("Unit", "unit, uom, unit of measure");
    public static readonly Term Serials =
        new("ID", "student pupil candidate roll serial s sl sr [id, no, nr, number, #, sid, sno]");
    public static readonly Term LaneNames = new("Lane", "[lane, route, arc, link, edge] id no name code");
    public static readonly Term Names = new("Name", "student pupil candidate exam first last full [student, "
        + "students, pupil, candidate, exam, name, surname, first, last, firstname, lastname] name of", "[place, "
        + "node, location, site, city, plant, factory, source, origin, warehouse, depot, store, customer, market, "
        + "destination, worker, product, item, ingredient, from to, task, job, agent, employee, supplier, facility, "
        + "retailer] id no name");
    public static readonly Term Titles = new("Title", "[day, week, month, quarter, year, date, period, term, "
        + "semester, class, version, revision, page, table, problem, case, example, exercise, question, scenario] no "
        + "number of ending");
    public static readonly Term Sign = new("Sign", "constraint [sign, type, sense, relation, relationship, rel, op, "
        + "operator, dir, direction]; constraint, equality, inequality, comparison, condition, rule, is, must be");

    // Words that a title or an unknown heading may mention.
    public static readonly Term Plan = new("Plan", "plan, shipment, shipped, decision, solution, allocation, flow, "
        + "quantity, assignment, assigned, used, usage, result, to ship, to send, sent, total cost, total profit");
    public static readonly Term Money = new("Money", "cost, price, rate, freight, tariff, profit, margin");
    public static readonly Term Inputs = new("Inputs", "distance, per unit, input");
    public static readonly Term Gain = new("Gain", "profit, margin, revenue, contribution, earning, benefit, score");
    public static readonly Term Spending = new("Spending", "cost"), Margin = new("Margin", "margin");
    public static readonly Term Distance = new("Distance", "distance, mile, mileage, km, kilometre, kilometer");
    public static readonly Term Duration = new("Duration", "hour, minute, day, time");
    public static readonly Term Work = new("Work", "labour, machine, man, work, staff, worker, assembly, production, "
        + "process, setup, oven, kiln, lathe, press, mill, paint, finish, shop, line, plant, dept, department, "
        + "stage");
    public static readonly Term Least = new("Least", "min, at least, no less than");
    public static readonly Term Need = new("Need", "required, requirement");
    public static readonly Term Most = new("Most", "max, at most, no more than");
    public static readonly Term Bound =
        new("Bound", "max, min, limit, cap, budget, most, least, than, exceed, quota, allowed");
    public static readonly Term Commitment =
        new("Commitment", "capacity, contracted, committed, ordered, required, reserve, reserved, safety");
    public static readonly Term Ceiling = new("Ceiling", "budget, limit");
    public static readonly Term Outcome = new("Outcome", "cost, profit, revenue, value, distance, objective, z");
    public static readonly Term Penalty = new("Penalty", "penalty, fee, charge"), Loss = new("Loss", Losses);
    public static readonly Term Charge = new("Charge", $"handling, loading, storage, holding, {Charges}, {Losses}");
    public static readonly Term Expense =
        new("Expense", $"cost, price, revenue, profit, {Charges}, {Losses}");
    public static readonly Term AddedCost = new("Added cost", "unit [freight, handling, insurance, customs]");
    public static readonly Term PerUnit = new("Per unit", "per unit, per item, per piece, per product");
    public static readonly Term Per = new("Per", "per, shortage"), Rate = new("Rate", "rate, speed");
    public static readonly Term PerHour =
        new("Per hour", "[unit, ton, tonne, piece, item, kg][per h, per hour, per min, per minute]");
    public static readonly Term Percent = new("Percent", "percent, per cent, percentage");
    public static readonly Term Vehicle = new("Vehicle", "truck, lorry, van, vehicle, trailer, container");
    public static readonly Term EachMember = new("Each member", "route, lane, link, arc, product, blend");
    public static readonly Term Each = new("Each", "any, each, every");
    public static readonly Term Information = new("Information", "used, unused, spare, remaining, left, slack, "
        + "surplus, excess, utilisation, utilization, fill, share, rank, average, mean, reduced, shadow, last, "
        + "previous, prior, old, exchange, id, code, centre, center");

    /// <summary>The labels of whole units and yes/no choices. A table of them may hold no numbers.</summary>
    public static readonly Term[] Choices = [Integer, FixedCost, SingleSource];

    /// <summary>What a corner may say of a table's numbers, in place of naming its rows.</summary>
    public static readonly Term[] OfNumbers = [Plan, Money, Gain, Inputs, Duration, Month, Direction, Percent];

    /// <summary>Spells out an abbreviation, and makes a plural singular unless it is a word of its own.</summary>
    public static string Normalise(string word) => word switch
    {
        "/" => "per",
        "minimum" or "maximum" => word[..3],
        "avail" or "availability" => "available",
        "qty" => "quantity",
        "avg" => "average",
        "deviation" => "dev",
        "dest" => "destination",
        "labor" => "labour",
        "pt" or "pts" => "point",
        "hr" or "hrs" => "hour",
        "mins" => "minute",
        "lbs" => "pound",
        "means" or "counts" or "students" => word,
        [.. var stem, 'i', 'e', 's'] => stem + "y",
        [.., 's', 's' or 'x', 'e', 's'] => word[..^2],
        [_, _, .., not ('s' or 'u'), 's'] => word[..^1],
        _ => word,
    };

    /// <summary>A label's own word, with what may stand around it and leave no doubt: "Total supply".</summary>
    private static string Plain(string word) => $"total unit in [{word}] weight quantity amount order";
}

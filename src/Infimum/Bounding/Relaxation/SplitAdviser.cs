using Infimum.Problems;

namespace Infimum.Bounding;

/// <summary>Chooses the split that should do most to mend the solution of a relaxation. No proof depends on it.</summary>
internal sealed class SplitAdviser(Problem problem, LiftedProblem relaxation)
{
    private const double IntegerTolerance = 1e-6;

    /// <summary>The share of a variable's usual width that is remembered from one box to the next.</summary>
    private const double Memory = 0.98;

    /// <summary>The weight of the blame that goes down through the operands, beside that which goes straight to the variables.</summary>
    private const double OperandWeight = 0.5;

    private readonly LinearRows program = relaxation.Rows;
    private readonly double[] usualWidths = [.. problem.Region.Select(side => side.Width)];

    /// <summary>For each variable, the square of its width over its usual one; 0 if it is too narrow to split.</summary>
    private readonly double[] shares = new double[problem.Dimension];

    private readonly double[] blame = new double[relaxation.Rows.Ranges.Length];

    /// <summary>Whether the solution last advised on is integral and nearly on the graph of every function.</summary>
    public bool LooksFeasible { get; private set; }

    /// <summary>The part of the gap that the last advice put down to a variable, if it can be split.</summary>
    public double Blame(int variable) => shares[variable] > 0 ? blame[variable] : 0;

    /// <summary>A variable or -1, and its value at the solution.</summary>
    public (int Variable, double Point) Advise()
    {
        LooksFeasible = true;
        Array.Clear(blame);
        for (var variable = 0; variable < shares.Length; variable++)
        {
            var side = program.Ranges[variable];
            usualWidths[variable] = Math.Clamp(Math.Max(side.Width, Memory * usualWidths[variable]), 1e-280, Problem.Far);
            var share = side.Width > 1e-13 * side.Mignitude ? Math.Min(side.Width / usualWidths[variable], 1e6) : 0;
            shares[variable] = share * share;
        }

        for (var index = relaxation.Functions.Length - 1; index >= 0; index--)
        {
            HandDown(relaxation.Functions[index], Cost(relaxation.Functions[index]));
        }

        var (chosen, most) = (-1, 0.0);
        foreach (var variable in problem.Integers)
        {
            var fraction = Math.Abs(program.Value(variable) - Math.Round(program.Value(variable)));
            var score = fraction * (1e-9 + blame[variable] + program.Weights[variable]);
            if (fraction > IntegerTolerance && score > most && shares[variable] > 0)
            {
                (chosen, most, LooksFeasible) = (variable, score, false);
            }
        }

        var isFractional = chosen >= 0;
        for (var variable = 0; variable < shares.Length && !isFractional; variable++)
        {
            if (blame[variable] > most && shares[variable] > 0)
            {
                (chosen, most) = (variable, blame[variable]);
            }
        }

        return (chosen, chosen < 0 ? double.NaN : program.Value(chosen));
    }

    /// <summary>The square of a range's width over its size, by which the error of a product or a power grows.</summary>
    private static double Looseness(Interval range)
    {
        var share = range.IsBounded ? Math.Min(range.Width / (range.Magnitude + 1e-300), 2) : 2;
        return share * share;
    }

    /// <summary>A function's error at the solution, priced by the multipliers.</summary>
    private double Cost(Column column)
    {
        var (width, size) = (Math.Min(program.Ranges[column.Index].Width, 1e30), Math.Abs(program.Value(column.Index)));
        var error = Math.Abs(relaxation.Shortfall(column, out _, out var y));
        error = error < width ? error : width;
        LooksFeasible &= error <= 1e-7 * (1 + size);

        // The rows of a quotient are in the units of its numerator. An error without a price still breaks ties.
        var price = program.Weights[column.Index] * (column is ProductColumn { IsQuotient: true } ? Math.Abs(y) : 1);
        return error > 1e-12 * size ? error * (price + (1e-12 / Math.Max(width, 1e-200))) : 0;
    }

    /// <summary>Blames a function's variables by their relative widths, and its operands by their looseness.</summary>
    private void HandDown(Column column, double cost)
    {
        var total = 0.0;
        foreach (var variable in cost > 0 ? column.Scope : [])
        {
            total += shares[variable];
        }

        foreach (var variable in total > 0 ? column.Scope : [])
        {
            blame[variable] += cost * shares[variable] / total;
        }

        var (amount, first, second) = (blame[column.Index] + (OperandWeight * cost), Looseness(column.X), Looseness(column.Y));
        if (amount > 0 && first + second > 0)
        {
            HandDown(column.First, amount * first / (first + second));
            HandDown(column.Second, amount * second / (first + second));
        }
    }

    /// <summary>Blames the terms of a form by how much each varies.</summary>
    private void HandDown(LinearForm? form, double amount)
    {
        var total = 1e-300;
        foreach (var (column, coefficient) in form?.Terms ?? [])
        {
            total += Spread(column, coefficient);
        }

        foreach (var (column, coefficient) in form?.Terms ?? [])
        {
            blame[column.Index] += amount * (Spread(column, coefficient) / total);
        }
    }

    private double Spread(Column column, Interval coefficient) =>
        Math.Min(coefficient.Magnitude * program.Ranges[column.Index].Width, 1e30);
}

using static Infimum.Checker.Segment;

namespace Infimum.Checker;

/// <summary>At each point of a state, Z times a node plus U and V times its two inputs lies in the rest.</summary>
internal readonly record struct Plane(double Z, double U, double V, Segment Rest)
{
    /// <summary>
    /// Of a node that is needed and not linear. For a curve, s is where it touches and t its slope; for a quotient, they are values
    /// of the node and its divisor; else values of the two operands. Any numbers give a true plane, and good ones a narrow rest.
    /// </summary>
    public static Plane Of(Node node, Segment z, Segment[] ranges, double s, double t)
    {
        if (node.Curve is { } curve)
        {
            return new(1, -t, 0, RestOfCurve(curve, ranges[node.Argument], z, s, t));
        }

        Segment u = ranges[node.First], v = ranges[node.Second];
        return node.Operator switch
        {
            // u v - t u - s v = (u - s)(v - t) - s t, and a quotient is the product u = z v.
            Operator.Multiply => new(1, -t, -s, ((u - s) * (v - t)) - ((Segment)s * t)),
            Operator.Divide => new(-t, 1, -s, ((z - s) * (v - t)) - ((Segment)s * t)),
            Operator.Max => s >= t ? new(1, -1, 0, Max(0, v - u)) : new(1, 0, -1, Max(0, u - v)),
            Operator.Min => s <= t ? new(1, -1, 0, Min(0, v - u)) : new(1, 0, -1, Min(0, u - v)),
            Operator.RealPower or Operator.Atan2 => ByMeanValue(node with { First = 0, Second = 1 }, u, v, s, t),
            _ => new(1, 0, 0, z),
        };
    }

    /// <summary>
    /// The plane that leaves little rest where a node has a weight of this sign, given the value of each node at a point.
    /// </summary>
    public static Plane Near(Node node, Segment z, Segment[] ranges, double weight, Segment[] values)
    {
        if (node.Curve is not { } curve)
        {
            var (u, v) = (ranges[node.First].Middle, ranges[node.Second].Middle);
            return Of(
                node, z, ranges, node.Operator == Operator.Divide ? (u / v is var ratio && double.IsFinite(ratio) ? ratio : 0) : u, v);
        }

        // A convex function lies above its tangent at the point. For any other, the chord is as good as any line.
        var x = ranges[node.Argument];
        var isConvex = (weight * curve.Curvature(x, curve.Value(x))).Lower >= 0 && !values[node.Argument].IsEmpty;
        var touch = isConvex ? values[node.Argument].Middle : x.Middle;
        var slope = isConvex || !x.IsBounded || x.IsPoint
            ? curve.Slope(touch, curve.Value(touch))
            : (curve.Value(x.Upper) - curve.Value(x.Lower)) / ((Segment)x.Upper - x.Lower);
        return Of(node, z, ranges, touch, slope.Middle);
    }

    /// <summary>Holds f(u) - slope u for each u in x at which f is defined and in z.</summary>
    private static Segment RestOfCurve(Curve curve, Segment x, Segment z, double touch, double slope)
    {
        var (rest, span) = (z - (slope * x), x.Join(touch));
        var half = curve.Curvature(span, curve.Value(span)) * 0.5;
        if (half.IsEmpty)
        {
            return rest;
        }

        // Taylor's theorem.
        if (At(touch) is { IsEmpty: false } value && curve.Slope(touch, value) is { IsBounded: true } derivative)
        {
            rest = rest.Meet(value - ((Segment)slope * touch) + ((derivative - slope) * (x - touch)) + (half * Square(x - touch)));
        }

        // Between a and b, a function is its chord less (u - a)(b - u) times a second divided difference.
        if (x.IsBounded && At(x.Lower) is { IsEmpty: false } left && At(x.Upper) is { IsEmpty: false } right)
        {
            var chord = (left - ((Segment)slope * x.Lower)).Join(right - ((Segment)slope * x.Upper));
            rest = rest.Meet(chord - (half * Square((Segment)x.Upper - x.Lower).Join(0) * 0.25));
        }

        return rest;

        Segment At(double u) => curve.Value(u) is var f && curve.IsDefined?.Invoke(u, f) != false ? f : Empty;
    }

    private static Plane ByMeanValue(Node node, Segment u, Segment v, double s, double t)
    {
        Segment[] spans = [u.Join(s), v.Join(t)];
        Segment image = node.Image(spans), value = node.Image([s, t]);
        if (!node.IsRegular(spans, image))
        {
            return new(1, 0, 0, Entire);
        }

        var ((a, b), (here, there)) = (node.Slopes(spans[0], spans[1], image), node.Slopes(s, t, value));
        var (p, q) = (here.Middle, there.Middle);
        return new(1, -p, -q, value - ((Segment)p * s) - ((Segment)q * t) + ((a - p) * (u - s)) + ((b - q) * (v - t)));
    }
}

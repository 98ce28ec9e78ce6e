using System.Numerics;

namespace Infimum;

// A generic formula of these operators encloses its values. There is no INumber: intervals have no total order, and x - x is not 0.
public readonly partial struct Interval :
    IAdditionOperators<Interval, Interval, Interval>,
    ISubtractionOperators<Interval, Interval, Interval>,
    IMultiplyOperators<Interval, Interval, Interval>,
    IDivisionOperators<Interval, Interval, Interval>,
    IUnaryNegationOperators<Interval, Interval>,
    IAdditiveIdentity<Interval, Interval>,
    IMultiplicativeIdentity<Interval, Interval>,
    IEqualityOperators<Interval, Interval, bool>
{
    static Interval IAdditiveIdentity<Interval, Interval>.AdditiveIdentity => Zero;

    static Interval IMultiplicativeIdentity<Interval, Interval>.MultiplicativeIdentity => One;
}

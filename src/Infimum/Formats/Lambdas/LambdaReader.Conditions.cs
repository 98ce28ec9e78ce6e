using System.Linq.Expressions;
using Infimum.Expressions;
using Node = System.Linq.Expressions.Expression;

namespace Infimum.Formats;

// A lambda that returns a bool, as constraints.
internal sealed partial class LambdaReader
{
    private List<Condition> Conditions(LambdaExpression lambda, object?[] arguments)
    {
        if (lambda.ReturnType != typeof(bool))
        {
            throw new ArgumentException("A constraint must return a bool, as x + y <= 1 or x * y == 2 does.");
        }

        List<Condition> conditions = [];
        Assign(lambda, arguments);
        Require(lambda.Body, conditions);
        return conditions;
    }

    private void Require(Node test, List<Condition> conditions)
    {
        Spend(1);
        if (test is BinaryExpression { NodeType: ExpressionType.AndAlso } both)
        {
            Require(both.Left, conditions);
            Require(both.Right, conditions);
        }
        else if (test is MethodCallExpression { Method.Name: "All", Arguments: [var source, LambdaExpression each] } call
            && call.Method.DeclaringType == typeof(Enumerable))
        {
            foreach (var item in Sequence(source))
            {
                Assign(each, [item]);
                Require(each.Body, conditions);
            }
        }
        else
        {
            // This is 0 just where the test is true. A choice that is 1 unless its comparison holds says that the comparison must.
            var miss = Choose(test, new(Expression.Zero), new(Expression.One));
            for (; miss.Operation == Operation.If && miss.Third == Expression.One; miss = miss.Second!)
            {
                conditions.Add(new(miss.First!));
            }

            if (miss != Expression.Zero)
            {
                conditions.Add(miss <= Expression.Zero);
            }
        }
    }
}

using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PricingDashboard.Architecture.Tests;

public partial class OnePlaceTests
{
    [Fact]
    public void No_code_adds_rtorpa_to_an_lmp_by_hand() =>
        Assert.Empty(
            from file in Sources.In("src", "*.cs").Concat(Sources.In("src", "*.razor"))
            where LmpPlusRtorpa().IsMatch(file.Text)
            select file.Path
        );

    [Theory]
    [InlineData("src")]
    [InlineData("tests")]
    public void A_tuple_is_assigned_only_to_swap(string folder) =>
        Assert.Empty(
            from tree in Sources.Parse(folder)
            from assignment in tree.GetRoot().DescendantNodes().OfType<AssignmentExpressionSyntax>()
            where
                assignment
                    is { Left: TupleExpressionSyntax or DeclarationExpressionSyntax, Right: TupleExpressionSyntax }
            where !Members(assignment.Left).SequenceEqual(Members(assignment.Right))
            select $"{tree.FilePath}: {assignment}"
        );

    private static IEnumerable<string> Members(ExpressionSyntax side) =>
        side is TupleExpressionSyntax tuple ? tuple.Arguments.Select(member => member.ToString()).Order() : [];

    [GeneratedRegex(@"([Ll]mp|[Ll]ambda)[\w\[\]]*\s*\+\s*\(?[\w.?!]*\.Rtorpa")]
    private static partial Regex LmpPlusRtorpa();
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PricingDashboard.Architecture.Tests;

public class OnePlaceTests
{
    /// <summary>
    /// Those that explain the ORDC or read ERCOT's published series need it by name. A price takes its adders from
    /// PriceComponents.
    /// </summary>
    [Fact]
    public void Only_files_about_reserves_read_rtorpa()
    {
        string[] folders = ["/Pricing/", "/Backcast", "/History/", "/Reports/"];
        string[] files = ["PriceReasons.cs", "PointPricer.cs", "ReserveView.razor"];

        var readers = Sources
            .In("src", "*.cs")
            .Concat(Sources.In("src", "*.razor"))
            .Where(file => file.Text.Contains(".Rtorpa", StringComparison.Ordinal))
            .Select(file => file.Path)
            .Where(path => !folders.Any(path.Contains));

        Assert.Equal(files.Order(), readers.Select(Path.GetFileName).Order());
    }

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
}

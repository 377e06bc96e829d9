using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PricingDashboard.Architecture.Tests;

/// <summary>A file of the engine that names something declared in another.</summary>
internal sealed record Use(string From, string To, ISymbol Symbol)
{
    public override string ToString() => $"{From} uses {Symbol.Name} of {To}";
}

/// <summary>
/// Read from the source, because a layer is a folder: released types keep their namespaces wherever they stand, and a
/// constant leaves no trace in an assembly.
/// </summary>
internal static class EngineUses
{
    private const string Name = "PricingDashboard.Engine";

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public static IReadOnlyList<Use> All { get; } = Find();

    private static List<Use> Find()
    {
        var trees = Sources.Parse($"src/{Name}").ToList();
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("PricingDashboard.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var engine = CSharpCompilation.Create(
            Name,
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            libraries,
            new(OutputKind.DynamicallyLinkedLibrary)
        );

        // A name that did not bind would hide a use.
        Assert.DoesNotContain(engine.GetDiagnostics(), problem => problem.Severity == DiagnosticSeverity.Error);
        return [.. trees.AsParallel().SelectMany(tree => UsesIn(engine.GetSemanticModel(tree)))];
    }

    private static IEnumerable<Use> UsesIn(SemanticModel file) =>
        from node in file.SyntaxTree.GetRoot().DescendantNodes()
        where node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax
        let symbol = file.GetSymbolInfo(node).Symbol
        where symbol is not (null or INamespaceSymbol)
        from declared in symbol.Locations
        where declared.SourceTree is { } other && other != file.SyntaxTree
        select new Use(file.SyntaxTree.FilePath, declared.SourceTree!.FilePath, symbol);
}

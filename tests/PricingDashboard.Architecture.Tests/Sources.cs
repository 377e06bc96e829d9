using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PricingDashboard.Architecture.Tests;

internal static class Sources
{
    /// <summary>The hand-written files below a folder, by their paths from it.</summary>
    public static IEnumerable<(string Path, string Text)> In(string folder, string pattern)
    {
        var root = Path.Combine(Repository.Root, folder);
        return Directory
            .EnumerateFiles(root, pattern, SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(root, file).Replace('\\', '/'))
            .Where(path => !path.Split('/').Any(part => part is "bin" or "obj"))
            .Select(path => (path, File.ReadAllText(Path.Combine(root, path))));
    }

    public static IEnumerable<SyntaxTree> Parse(string folder) =>
        In(folder, "*.cs").Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path));
}

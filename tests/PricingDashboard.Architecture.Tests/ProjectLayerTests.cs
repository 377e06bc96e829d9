using Mono.Cecil;

namespace PricingDashboard.Architecture.Tests;

/// <summary>Read from the assemblies, which have the code of Razor files too.</summary>
public class ProjectLayerTests
{
    private const string Prefix = "PricingDashboard.";

    /// <summary>Each knows only those before it.</summary>
    private static readonly List<string> Layers =
    [
        "Engine",
        "Formats",
        "Storage.Core",
        "Application",
        "Storage",
        "Web",
    ];

    [Fact]
    public void No_project_knows_a_later_one() =>
        Assert.All(Layers, layer =>
            Assert.Empty(
                ReferencesOf(layer).Intersect(Layers.Skip(Layers.IndexOf(layer)).Select(later => Prefix + later))
            )
        );

    [Theory]
    [InlineData("Engine", "Microsoft.")]
    [InlineData("Engine", "System.IO.")]
    [InlineData("Formats", "Microsoft.")]
    [InlineData("Storage.Core", "Microsoft.AspNetCore.Components")]
    [InlineData("Application", "Microsoft.AspNetCore.Components")]
    [InlineData("Web", "Hangfire")]
    public void A_project_keeps_out_of_another_layers_libraries(string project, string library) =>
        Assert.DoesNotContain(ReferencesOf(project), name => name.StartsWith(library, StringComparison.Ordinal));

    [Fact]
    public void The_storage_assembly_only_forwards()
    {
        using var module = Open("Storage");

        Assert.NotEmpty(module.ExportedTypes);
        Assert.DoesNotContain(module.Types, type => type.Namespace.StartsWith(Prefix, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Api", "Components")]
    [InlineData("Components", "Api")]
    public void Pages_and_routes_do_not_know_each_other(string user, string other)
    {
        using var web = Open("Web");
        var users = web.GetTypes().Where(type => IsIn(type, user)).ToList();

        Assert.NotEmpty(users);
        Assert.Empty(
            from type in users
            from used in Named(type).SelectMany(Parts)
            where used.Scope == web && IsIn(used, other)
            select $"{type} uses {used}"
        );
    }

    private static ModuleDefinition Open(string project) =>
        ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{Prefix}{project}.dll"));

    private static List<string> ReferencesOf(string project)
    {
        using var module = Open(project);
        return [.. module.AssemblyReferences.Select(reference => reference.Name)];
    }

    private static bool IsIn(TypeReference type, string folder) =>
        type.FullName.StartsWith($"{Prefix}Web.{folder}.", StringComparison.Ordinal);

    private static IEnumerable<TypeReference?> Named(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(method =>
                method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)
            ),
            .. type
                .Methods.Where(method => method.HasBody)
                .SelectMany(method => method.Body.Instructions)
                .SelectMany(step => Named(step.Operand)),
        ];

    private static IEnumerable<TypeReference> Named(object operand) =>
        operand switch
        {
            TypeReference type => [type],
            GenericInstanceMethod method => [method.DeclaringType, .. method.GenericArguments],
            MemberReference member => [member.DeclaringType],
            _ => [],
        };

    private static IEnumerable<TypeReference> Parts(TypeReference? type) =>
        type switch
        {
            null => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
            _ => [type],
        };
}

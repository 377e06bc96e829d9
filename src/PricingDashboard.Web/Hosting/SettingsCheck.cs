using PricingDashboard.Formats.Input;
using PricingDashboard.Storage;
using PricingDashboard.Web.Commands;

namespace PricingDashboard.Web.Hosting;

/// <summary>
/// Refuses a misspelt or unreadable setting, which .NET would ignore or meet later with a stack trace.
/// </summary>
internal static class SettingsCheck
{
    /// <summary>The product's sections, each with the type that it is bound to.</summary>
    private static readonly Dictionary<string, Type> Sections = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Limits"] = typeof(InputLimits),
        ["Logging"] = typeof(LogSettings),
        ["Storage"] = typeof(StorageOptions),
    };

    /// <summary>Those that .NET reads, and Access, which checks itself.</summary>
    private static readonly string[] HostKeys =
    [
        Settings.FileKey,
        "Access",
        "urls",
        "http_ports",
        "https_ports",
        "https_port",
        "Kestrel",
        "AllowedHosts",
        "ConnectionStrings",
        "environment",
        "contentRoot",
        "applicationName",
        "DetailedErrors",
        "shutdownTimeoutSeconds",
        "$schema",
    ];

    public static void Run(IConfiguration all, IConfiguration written)
    {
        if (
            written
                .GetChildren()
                .FirstOrDefault(key =>
                    !Sections.ContainsKey(key.Key) && !HostKeys.Contains(key.Key, StringComparer.OrdinalIgnoreCase)
                ) is
            { } stray
        )
        {
            throw Unknown(stray, ["urls", Settings.FileKey, "Kestrel", "Access", .. Sections.Keys]);
        }

        foreach (var (name, type) in Sections)
        {
            Check(all.GetSection(name), type);
        }

        Array.ForEach(
            all[WebHostDefaults.ServerUrlsKey]
                ?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [],
            CheckAddress
        );
        CheckRanges(all);
    }

    private static void Check(IConfigurationSection section, Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(IConfigurationSection))
        {
            return;
        }

        if (type.IsValueType || type == typeof(string) || type == typeof(Uri))
        {
            CheckValue(section, type);
            return;
        }

        if (!string.IsNullOrEmpty(section.Value))
        {
            throw new CommandException(
                $"{section.Path} is a group of settings or a list, and takes no value itself. "
                    + $"Write {section.Path}:NAME, or {section.Path}:0 for a list."
            );
        }

        var element = type.IsAssignableTo(typeof(System.Collections.IEnumerable))
            ? type.GetElementType() ?? type.GenericTypeArguments[^1]
            : null;

        // Limits are a section of their own, though the stores get them among their options.
        var known = type.GetProperties()
            .Where(property => property.CanWrite && property.PropertyType != typeof(InputLimits))
            .ToList();
        foreach (var child in section.GetChildren())
        {
            Check(
                child,
                element
                    ?? known
                        .Find(property => property.Name.Equals(child.Key, StringComparison.OrdinalIgnoreCase))
                        ?.PropertyType
                    ?? throw Unknown(child, known.Select(property => property.Name))
            );
        }
    }

    private static void CheckValue(IConfigurationSection setting, Type type)
    {
        if (setting.GetChildren().FirstOrDefault() is { } child)
        {
            throw Unknown(child, [setting.Path]);
        }

        try
        {
            if (setting.Get(type) is Enum choice && !Enum.IsDefined(type, choice))
            {
                throw new InvalidOperationException();
            }
        }
        catch (InvalidOperationException)
        {
            var wanted =
                type.IsEnum ? $"one of {string.Join(", ", Enum.GetNames(type))}"
                : type == typeof(bool) ? "true or false"
                : type == typeof(TimeSpan) ? "a time span such as 00:05:00"
                : type == typeof(int) || type == typeof(long) ? "a whole number"
                : type == typeof(double) ? "a number"
                : $"a {type.Name}";
            throw new CommandException($"{setting.Path} must be {wanted}, not '{setting.Value}'.");
        }
    }

    // Kestrel would take "127.0.0.1:80x" for a host's name, and listen on every interface.
    private static void CheckAddress(string address)
    {
        var named = address
            .Replace("://*", "://any", StringComparison.Ordinal)
            .Replace("://+", "://any", StringComparison.Ordinal);
        if (
            !address.Contains("://unix:/", StringComparison.Ordinal)
            && !(
                Uri.TryCreate(named, UriKind.Absolute, out var url)
                && url is { Scheme: "http" or "https", PathAndQuery: "/" }
            )
        )
        {
            throw new CommandException($"urls must be like {Server.DefaultAddress}, not '{address}'.");
        }
    }

    private static void CheckRanges(IConfiguration all)
    {
        if (
            all["Storage:Directory"] is { } directory
            && (string.IsNullOrWhiteSpace(directory) || File.Exists(directory))
        )
        {
            throw new CommandException($"Storage:Directory must name a folder, not '{directory}'.");
        }

        var workers = all.GetValue<int?>("Storage:Workers");
        if (workers < 0)
        {
            throw new CommandException($"Storage:Workers cannot be {workers}.");
        }

        try
        {
            all.GetSection("Limits").Get<InputLimits>()?.Checked();
        }
        catch (InvalidOperationException refusal)
        {
            throw new CommandException(refusal.Message, refusal);
        }
    }

    private static CommandException Unknown(IConfigurationSection section, IEnumerable<string> known)
    {
        var key = section.AsEnumerable().FirstOrDefault(setting => setting.Value is not null).Key ?? section.Path;
        return new(
            $"There is no setting '{key}'. In place of '{section.Key}', use one of: {string.Join(", ", known)}."
        );
    }
}

using System.Reflection;
using OptGrpc.Hosting;

namespace OptGrpc.Server;

/// <summary>The <c>OptGrpc</c> section: the service's limits, and the settings that only this program has.</summary>
/// <remarks>
/// Stricter than the configuration binder, which ignores a name it does not know: a misspelt <c>ApiKeys</c> would
/// leave the server open.
/// </remarks>
internal sealed class ServerSettings(IConfigurationSection section)
{
    private static readonly string[] OwnNames =
        [nameof(ApiKeys), nameof(ClientCertificateAuthority), nameof(MetricsUrl), nameof(ShutdownDelay)];

    public IReadOnlyList<string> ApiKeys { get; } = ReadKeys(section.GetSection(nameof(ApiKeys)));

    /// <summary>A PEM file of the authorities that may vouch for callers, in place of the system's.</summary>
    public string? ClientCertificateAuthority => Text(nameof(ClientCertificateAuthority));

    /// <summary>Where Prometheus may scrape <c>/metrics</c>.</summary>
    public string? MetricsUrl => Text(nameof(MetricsUrl));

    /// <summary>How long the server goes on as usual after SIGTERM, while its health says NOT_SERVING.</summary>
    public TimeSpan ShutdownDelay { get; } = ReadDelay(section.GetSection(nameof(ShutdownDelay)));

    public void ApplyLimits(OptGrpcOptions options)
    {
        PropertyInfo[] limits = typeof(OptGrpcOptions).GetProperties();
        foreach (IConfigurationSection setting in section.GetChildren().ExceptBy(OwnNames, s => s.Key, IgnoreCase))
        {
            PropertyInfo limit = limits.FirstOrDefault(limit => IgnoreCase.Equals(limit.Name, setting.Key))
                ?? throw new InvalidDataException(
                    $"{setting.Path} is not a setting; the settings are " +
                    string.Join(", ", limits.Select(limit => limit.Name).Concat(OwnNames)));
            limit.SetValue(options, Read(setting, limit.PropertyType));
        }
    }

    private static StringComparer IgnoreCase => StringComparer.OrdinalIgnoreCase;

    private static object Read(IConfigurationSection setting, Type type)
    {
        string text = setting.Value ?? "";
        if (type == typeof(TimeSpan))
        {
            // .NET would take "30" for thirty days, and "1:30" for an hour and a half.
            return text.Count(':') == 2 && TimeSpan.TryParse(text, out TimeSpan time)
                ? time
                : throw Malformed("a time as hh:mm:ss, such as 00:00:30");
        }

        if (type == typeof(int))
        {
            return int.TryParse(text, out int number) ? number : throw Malformed($"a whole number to {int.MaxValue}");
        }

        return long.TryParse(text, out long bytes) ? bytes : throw Malformed("a whole number");

        InvalidDataException Malformed(string expected) => new($"{setting.Path} is '{text}'; it must be {expected}");
    }

    private static TimeSpan ReadDelay(IConfigurationSection setting)
    {
        TimeSpan delay = setting.Exists() ? (TimeSpan)Read(setting, typeof(TimeSpan)) : TimeSpan.FromSeconds(1);
        return delay >= TimeSpan.Zero && delay <= TimeSpan.FromDays(7)
            ? delay
            : throw new InvalidDataException($"{setting.Path} is {delay}; it must be from 0 to 7 days");
    }

    private static string[] ReadKeys(IConfigurationSection keys) =>
    [
        .. keys.AsEnumerable().Where(key => key.Value is not null).Select(key =>
            key.Value!.Trim() is { Length: > 0 } value && !value.AsSpan().ContainsAnyExceptInRange(' ', '~')
                ? value
                : throw new InvalidDataException($"{key.Key} must be one or more printable ASCII characters")),
    ];

    private string? Text(string name) => section[name] is { Length: > 0 } text ? text : null;
}

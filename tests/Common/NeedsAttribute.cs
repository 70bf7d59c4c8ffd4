namespace OptGrpc.Tests.Common;

/// <summary>A test that is skipped, and says why, unless some programs are installed.</summary>
[AttributeUsage(AttributeTargets.Method)]
public class NeedsAttribute : FactAttribute
{
    /// <param name="programs">Each a name to look for on the PATH, or a full path.</param>
    public NeedsAttribute(params string[] programs)
    {
        if (programs.FirstOrDefault(program => Find(program) is null) is { } missing)
        {
            Skip = $"{missing} is not installed.";
        }
    }

    /// <summary>Also looks in /usr/sbin, where Debian puts nginx and which only root has on its PATH.</summary>
    public static string? Find(string program)
    {
        string file = OperatingSystem.IsWindows() ? program + ".exe" : program;
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(directory => Path.Combine(directory, file)).FirstOrDefault(File.Exists);
    }
}

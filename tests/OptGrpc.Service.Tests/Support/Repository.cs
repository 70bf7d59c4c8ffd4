namespace OptGrpc.Service.Tests.Support;

/// <summary>Finds the files of the checkout that this program was built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    public static string Read(string relativePath) => File.ReadAllText(PathOf(relativePath));

    private static string FindRoot()
    {
        var directory = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(directory.FullName, "OptGrpc.sln")))
        {
            directory = directory.Parent ?? throw new FileNotFoundException("No OptGrpc.sln above this program.");
        }

        return directory.FullName;
    }
}

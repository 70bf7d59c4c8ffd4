namespace OptGrpc.Client.Certificates;

/// <summary>Numbered things in groups that can be joined. Each starts as a group of its own.</summary>
internal sealed class Groups(int count)
{
    private readonly int[] _leaders = [.. Enumerable.Range(0, count)];

    /// <summary>A number that all members of a group share, and no others.</summary>
    public int Of(int member)
    {
        for (; _leaders[member] != member; member = _leaders[member])
        {
            _leaders[member] = _leaders[_leaders[member]];
        }

        return member;
    }

    public void Join(int first, int second) => _leaders[Of(first)] = Of(second);
}
